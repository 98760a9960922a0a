" Highlighting with no tree-sitter parser. The server's semantic tokens refine it.
if exists('b:current_syntax')
  finish
endif

let s:kind = luaeval("require('ucg.kbase').kind(_A) or ''", expand('%:p'))

syntax match ucgNumber /\k\@1<!\d\+\k\@!/

if s:kind ==# 'lexicon'
  syntax match ucgLabel /\s\@1<=\a\w*/
  syntax match ucgWord /^\s*\zs\S\+/
elseif s:kind ==# 'metarule'
  syntax match ucgKeyword /^\s*\zs\%(Features\|Labels\|Heads\|Rules\)\ze\s*\%($\|\/[/*]\)/
  syntax match ucgLabel /\k\+\ze\s*:/
  syntax match ucgOperator /--\?>\|→\|[&|!*<>]/
elseif s:kind ==# 'babel'
  syntax match ucgLabel /\k\+/
  syntax match ucgOperator /!/
  syntax match ucgTitle /{[^{}]*}/
  syntax match ucgWord /<\%("\%([^"]\|""\)*"\|\S\{-1,}\)>\ze\%(\s\|)\|\/\*\|$\)/
else
  syntax match ucgOperator /[=!|~^]\|::\|--\|<<\|>>/
  syntax match ucgAttribute /\k\+\ze\s*::\@!/
  syntax match ucgAttribute /[.@]\@1<=\k\+/
  syntax match ucgWideSign /[，：；（）［］｛｝＝！｜～＄％＃＆＊＠＜＞。、【】《》“”]/
  syntax match ucgString /"\%([^"]\|""\)*"/
  if s:kind ==# 'model'
    syntax match ucgKeyword /\k\@1<!\%(\%(Sem\|Syn\|End\)Model\|\%(Sem\|Lex\|Phr\)Cat\|Field\)\k\@!/
    syntax match ucgKeyword /\k\@1<!\%(Sem\|Lex\|Phr\|SemAss\|SynAss\)\%(Att\|Val\)\k\@!/
    syntax keyword ucgOption BaseForm VaryForm Digit Punct Other Hierar Symbol Number Boolean
    syntax keyword ucgOption Limited Unlimited Static Dynamic RelMode Default
  else
    syntax match ucgVariable /\$\|%\+\k*/
    syntax match ucgFunction /#\k\+\|%\k\+\ze(/
    syntax keyword ucgKeyword IF THEN ELSE ENDIF TRUE FALSE
    if s:kind ==# 'segrbase' || s:kind ==# 'tagrbase'
      syntax keyword ucgKeyword CONDITION OTHERWISE SELECT FIND NOFIND
    endif
    syntax match ucgMarker /&&\|\*\*\|##/ nextgroup=ucgTitle skipwhite skipempty
    syntax match ucgMarker /\$\$\|@@/ nextgroup=ucgEntry skipwhite
    syntax match ucgEntry /\k\+/ contained
    syntax match ucgTitle /{[^{}]*}/ contained nextgroup=@ucgTree skipwhite skipempty
    syntax match ucgOperator /=>/ nextgroup=@ucgTree skipwhite
    " Each piece of a production or a tree names those that may follow it.
    syntax cluster ucgTree contains=ucgTreeLabel,ucgTreeSign,ucgTreeSource,ucgTreeWords
    syntax match ucgTreeLabel /\k\+/ contained nextgroup=@ucgTree skipwhite
    syntax match ucgTreeSign /->\|!=\@!\|[()^]/ contained nextgroup=@ucgTree skipwhite
    syntax match ucgTreeSource /\/\+\k\+\|[#&*]\k\+%\+\k\+/ contained nextgroup=@ucgTree skipwhite
    syntax match ucgTreeWords /<<\?\%("[^"]*"\|[^<>"]\)*>>\?/ contained nextgroup=@ucgTree skipwhite
  endif
endif

if s:kind ==# 'lexicon' || s:kind ==# 'metarule'
  syntax match ucgComment /\/\/.*/ contains=@Spell
endif
syntax region ucgComment start=/\/\*/ end=/\*\// contains=@Spell
syntax sync ccomment ucgComment minlines=200

highlight default link ucgAttribute Identifier
highlight default link ucgComment Comment
highlight default link ucgEntry Title
highlight default link ucgFunction Special
highlight default link ucgKeyword Keyword
highlight default link ucgLabel Type
highlight default link ucgMarker PreProc
highlight default link ucgNumber Number
highlight default link ucgOperator Operator
highlight default link ucgOption StorageClass
highlight default link ucgString String
highlight default link ucgTitle Function
highlight default link ucgTreeLabel ucgLabel
highlight default link ucgTreeSign ucgOperator
highlight default link ucgTreeSource ucgVariable
highlight default link ucgTreeWords ucgWord
highlight default link ucgVariable Special
highlight default link ucgWideSign Error
highlight default link ucgWord String

unlet s:kind
let b:current_syntax = 'ucg'
