::  5d. Parsing Hoon.
|%
+|  %parser
::  +vast: The rules of Hoon's grammar, for the file wer. They add source spots if bug.
++  vast
  =>  |%
      ++  native-hoon  ~/(%native-hoon |=([term ? path nail] `(like hoon)`~>(%mean.'native-hoon' !!)))
      ++  native-spec  ~/(%native-spec |=([term ? path nail] `(like spec)`~>(%mean.'native-spec' !!)))
      --
  =+  [bug=`?`| wer=*path doc=`?`&]
  |%
  ::  An expression in tall or wide form.
  ++  tall  (knee *hoon |.(|=(tub=nail (native-hoon %tall bug wer tub))))
  ::  An expression in wide form.
  ++  wide  (knee *hoon |.(|=(tub=nail (native-hoon %wide bug wer tub))))
  ::  An irregular form, without any suffix.
  ++  scat  (knee *hoon |.(|=(tub=nail (native-hoon %scat bug wer tub))))
  ::  A spec in tall or wide form.
  ++  till  (knee *spec |.(|=(tub=nail (native-spec %tall bug wer tub))))
  ::  Pairs of wide expressions, with commas between the pairs.
  ++  loon  (most (jest ', ') ;~(plug wide ;~(pfix ace wide)))
  ::  The path that an expression spells, if all of it is literal.
  ++  plex
    |=  gen=hoon
    ^-  (unit path)
    ?+  gen  ~
      [%dbug *]  $(gen q.gen)
      [%clsg *]
        =/  knots=path  (murn p.gen |=(item=hoon `(unit @ta)`?.(?=([%sand ?(%ta %tas) @] item) ~ `q.item)))
        ?.(=((lent knots) (lent p.gen)) ~ `knots)
    ==
  ::  A spec in wide form.
  ++  wyde  (knee *spec |.(|=(tub=nail (native-spec %wide bug wer tub))))
  --
::  +vang: The grammar with its settings changed.
++  vang
  |=  [f=$@(? [bug=? doc=?]) wer=path]
  =/  [spots=? comments=?]  ?^(f f [f &])
  %*(. vast wer wer, bug spots, doc comments)
::  The rule for a whole source.
++  vest  |=(tub=nail `(like hoon)`((full ;~(pfix gay ;~(sfix tall:vast gay))) tub))
::  +ream: Parses a source.
++  ream  |=(txt=@ `hoon`(rash txt vest))
::  Parses one wide expression.
++  vice  |=(txt=@ta `hoon`(rash txt wide:vast))
::  +rain: Parses the source of the file bon.
++  rain
  |=  [bon=path txt=@]
  `hoon`~|(bon (rash txt ;~(pfix gay ;~(sfix tall:(vang | bon) gay))))
::  +reck: Reads a file from a ship, and parses it.
++  reck  |=(bon=path (rain bon .^(@t %cx (snoc bon %hoon))))
::  +make: The formula for a source, against an unknown subject.
++  make  |=(txt=@ q:(mint:ut %noun (ream txt)))
::  +ride: Parses and compiles a source against a type, reporting each step.
++  ride
  |=  [typ=type txt=@]
  ^-  (pair type nock)
  =/  parsed  ~>(%slog.[0 leaf+"ride: parsing"] (ream txt))
  =/  compiled  ~>(%slog.[0 leaf+"ride: compiling"] (~(mint ut typ) %noun parsed))
  ~>(%slog.[0 leaf+"ride: compiled"] compiled)
--
