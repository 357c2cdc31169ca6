"ab"."cd".
  "ef"