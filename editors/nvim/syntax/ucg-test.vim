if exists('b:current_syntax')
  finish
endif

syntax match ucgTestStar /^[*＊]/
syntax match ucgTestKeyword /^\s\+\zs\%(contains\|readings\)\a\@!/ nextgroup=ucgTestCount skipwhite
syntax match ucgTestCount /\d\+/ contained
syntax match ucgTestBracket /\\\@1<![][]/ nextgroup=ucgTestLabel skipwhite
syntax match ucgTestLabel /\k\+[:：]/ contained
syntax match ucgTestComment /[A-Za-z:/]\@1<!\/\/.*/
syntax region ucgTestComment start=/\/\*/ end=/\*\//
syntax sync ccomment ucgTestComment minlines=100

highlight default link ucgTestBracket Delimiter
highlight default link ucgTestComment Comment
highlight default link ucgTestCount Number
highlight default link ucgTestKeyword Keyword
highlight default link ucgTestLabel Type
highlight default link ucgTestStar WarningMsg

let b:current_syntax = 'ucg-test'
