; The capture names are those of nvim-treesitter-textobjects.

[
  (rule) (sense) (make_rule) (word_rule) (build_rule) (segment_rule) (tag_rule)
  (category) (word_form) (declaration) (definition) (field)
] @function.outer

(source_file (phrase) @function.outer)

(rule (constraints) @function.inner)
(sense (constraints) @function.inner)
(switch (constraints) @function.inner)
(target (constraints) @function.inner)
(make_rule (constraints) @function.inner)
(members) @function.inner

[(entry) (section)] @class.outer

[(conditional) (test)] @conditional.outer
(conditional (constraints) @conditional.inner)
(test (constraints) @conditional.inner)

(comment) @comment.outer

[(_constraint) (feature) (member)] @parameter.inner
