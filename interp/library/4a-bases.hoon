::  4a. The syllables of @p, and the base 58 of @uc.
|%
+|  %exotic-bases
::  +po: The 256 prefixes and 256 suffixes, three letters each.
++  po
  ~/  %po
  =+  :-  ^=  sis
      'dozmarbinwansamlitsighidfidlissogdirwacsabwissibrigsoldopmodfoglidhopdardorlorhodfol\
      /rintogsilmirholpaslacrovlivdalsatlibtabhanticpidtorbolfosdotlosdilforpilramtirwintad\
      /bicdifrocwidbisdasmidloprilnardapmolsanlocnovsitnidtipsicropwitnatpanminritpodmottam\
      /tolsavposnapnopsomfinfonbanmorworsipronnorbotwicsocwatdolmagpicdavbidbaltimtasmallig\
      /sivtagpadsaldivdactansidfabtarmonranniswolmispallasdismaprabtobrollatlonnodnavfignom\
      /nibpagsopralbilhaddocridmocpacravripfaltodtiltinhapmicfanpattaclabmogsimsonpinlomric\
      /tapfirhasbosbatpochactidhavsaplindibhosdabbitbarracparloddosbortochilmactomdigfilfas\
      /mithobharmighinradmashalraglagfadtopmophabnilnosmilfopfamdatnoldinhatnacrisfotribhoc\
      /nimlarfitwalrapsarnalmoslandondanladdovrivbacpollaptalpitnambonrostonfodponsovnocsor\
      /lavmatmipfip'
      ^=  dex
      'zodnecbudwessevpersutletfulpensytdurwepserwylsunrypsyxdyrnuphebpeglupdepdysputlughec\
      /ryttyvsydnexlunmeplutseppesdelsulpedtemledtulmetwenbynhexfebpyldulhetmevruttylwydtep\
      /besdexsefwycburderneppurrysrebdennutsubpetrulsynregtydsupsemwynrecmegnetsecmulnymtev\
      /websummutnyxrextebfushepbenmuswyxsymselrucdecwexsyrwetdylmynmesdetbetbeltuxtugmyrpel\
      /syptermebsetdutdegtexsurfeltudnuxruxrenwytnubmedlytdusnebrumtynseglyxpunresredfunrev\
      /refmectedrusbexlebduxrynnumpyxrygryxfeptyrtustyclegnemfermertenlusnussyltecmexpubrym\
      /tucfyllepdebbermughuttunbylsudpemdevlurdefbusbeprunmelpexdytbyttyplevmylwedducfurfex\
      /nulluclennerlexrupnedlecrydlydfenwelnydhusrelrudneshesfetdesretdunlernyrsebhulryllud\
      /remlysfynwerrycsugnysnyllyndyndemluxfedsedbecmunlyrtesmudnytbyrsenwegfyrmurtelrepteg\
      /pecnelnevfes'
  |%
  ::  The prefix for a byte.
  ++  tos  ~/(%tos |=(a=@ ?>((lte a 255) (end [3 3] (rsh [3 (mul a 3)] sis)))))
  ::  The suffix for a byte.
  ++  tod  ~/(%tod |=(a=@ ?>((lte a 255) (end [3 3] (rsh [3 (mul a 3)] dex)))))
  ::  The byte for a prefix, if it is one.
  ++  ins  ~/(%ins |=(a=@tas `(unit @)`(find ~[a] (rip [3 3] sis))))
  ::  The byte for a suffix, if it is one.
  ++  ind  ~/(%ind |=(a=@tas `(unit @)`(find ~[a] (rip [3 3] dex))))
  --
::  +fa: Base58Check, as in Bitcoin addresses.
++  fa
  =+  key='123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'
  ::  At each byte's place, its value as a digit, or 0xff.
  =/  yek=@ux  ~+  (rep 3 (turn (gulf 0 255) |=(byte=@ (fall (find ~[byte] (rip 3 key)) 0xff))))
  |%
  ::  The value of a digit, if it is one.
  ++  cha
    |=  a=char
    ^-  (unit @uF)
    =/  value  (cut 3 [`@`a 1] yek)
    ?:(=(0xff value) ~ `value)
  ::  The zero bytes needed to fill an address of 21.
  ++  pad  |=(a=@ ?:((lth (met 3 a) 21) (sub 21 (met 3 a)) 0))
  ::  The four bytes of checksum.
  ++  tok
    |=  a=@ux
    ^-  @ux
    =/  size  (max 21 (met 3 a))
    (rev 3 4 (shay 32 (shay size (rev 3 size a))))
  ::  Appends the checksum.
  ++  enc  |=(a=@ux ^-(@ux (con (lsh 5 a) (tok a))))
  ::  Removes the checksum, if it is right.
  ++  den
    |=  a=@ux
    ^-  (unit @ux)
    =/  payload  (rsh 5 a)
    ?:(=(a (enc payload)) `payload ~)
  --
--
