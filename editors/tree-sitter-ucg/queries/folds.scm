[
  (entry)
  (sense)
  (rule)
  (make_rule)
  (segment_rule)
  (tag_rule)
  (switch)
  (target)
  (conditional)
  (section)
  (category)
  (declaration)
  (definition)
  (comment)
] @fold

(source_file (phrase) @fold)
