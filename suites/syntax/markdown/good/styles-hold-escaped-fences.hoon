;div
  *a\*b* _a\_b_ "a\"b" `a\`b\c`
==