; Where two patterns take the same node, the later wins.

(atom [(name) (string)] @constant)
(exclusion [(name) (string)] @constant)
(member [(name) (string)] @constant)
(string) @string
(number) @number

(_ label: (_) @type)
(tags [(name) (string)] @type)
(division [(name) (string)] @type)
(category (members (member (name) @type)))
(section language: (_) @module)

(_ attribute: (_) @property)
(category (member (name) @property))
(word_form (member (name) @property))
(declaration (members (member (name) @property)))

(_ word: (_) @string.special)
(word) @string
(words (name) @string)
(head_words (name) @string)
(pattern [(name) (string)] @string)

(title name: (_) @function)
(phrase_title) @function
(call function: (_) @function.builtin)
(call argument: (name) @constant)
(function_test operand: (name) @constant)
(search direction: (_) @constant.builtin)
(search distance: (_) @constant.builtin)

["$$" "**" "&&" "##" "@@"] @keyword.directive

["IF" "THEN" "ELSE" "ENDIF" "TRUE" "FALSE" "CONDITION" "OTHERWISE" "SELECT"] @keyword.conditional

["FIND" "NOFIND"] @keyword.operator

[
  "SemModel" "SynModel" "EndModel" "Field" "SemCat" "LexCat" "PhrCat"
  "SemAtt" "LexAtt" "PhrAtt" "SemAssAtt" "SynAssAtt"
  "SemVal" "LexVal" "PhrVal" "SemAssVal" "SynAssVal"
] @keyword

["Hierar" "Symbol" "Number" "Boolean" "Digit" "Punct" "Other" "BaseForm" "VaryForm"] @type.builtin

["Limited" "Unlimited" "Static" "Dynamic" "RelMode" "Default"] @keyword.modifier

[
  "->" "=>" "::" "||" "--" "<<" ">>" "=" "==" "!=" "<" "<=" ">" ">="
  "|" "~" "~~" "!" "^" "@" "#" "&" "*" "+" "-"
] @operator

["(" ")" "[" "]" "{" "}"] @punctuation.bracket
(words ["<" ">"] @punctuation.bracket)
(head_words ["<<" ">>"] @punctuation.bracket)

["," ";" ":" "."] @punctuation.delimiter

(variable "$" @variable.builtin)
(variable "%" @variable.parameter)
(variable label: (_) @variable.parameter)
(source "/" @variable.parameter)
(source label: (_) @variable.parameter)

(note _ @comment)
(comment) @comment @spell
