::  4h. A rule for the space and each ASCII punctuation mark, by its spoken name, in ASCII order.
|%
+|  %parsing-ascii-glyphs
++  ace  (just ' ')   ::  Space.
++  zap  (just '!')   ::  Exclamation mark.
++  doq  (just '"')   ::  Double quote.
++  hax  (just '#')   ::  Number sign.
++  buc  (just '$')   ::  Dollar.
++  cen  (just '%')   ::  Percent.
++  pam  (just '&')   ::  Ampersand.
++  soq  (just '\'')  ::  Single quote.
++  pal  (just '(')   ::  Opening parenthesis.
++  par  (just ')')   ::  Closing parenthesis.
++  tar  (just '*')   ::  Asterisk.
++  lus  (just '+')   ::  Plus.
++  com  (just ',')   ::  Comma.
++  hep  (just '-')   ::  Hyphen.
++  dot  (just '.')   ::  Full stop.
++  fas  (just '/')   ::  Slash.
++  col  (just ':')   ::  Colon.
++  mic  (just ';')   ::  Semicolon.
++  gal  (just '<')   ::  Less than.
++  tis  (just '=')   ::  Equals.
++  gar  (just '>')   ::  Greater than.
++  wut  (just '?')   ::  Question mark.
++  pat  (just '@')   ::  At sign.
++  sel  (just '[')   ::  Opening bracket.
++  bas  (just '\\')  ::  Backslash.
++  ser  (just ']')   ::  Closing bracket.
++  ket  (just '^')   ::  Circumflex.
++  cab  (just '_')   ::  Underscore.
++  tic  (just '`')   ::  Grave accent.
++  kel  (just '{')   ::  Opening brace.
++  bar  (just '|')   ::  Vertical line.
++  ker  (just '}')   ::  Closing brace.
++  sig  (just '~')   ::  Tilde.
--
