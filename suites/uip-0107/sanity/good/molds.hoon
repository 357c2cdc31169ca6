::  Derived from the draft, which calls for these checks and leaves their details open.
[(@uD 255) (@tas 'a') ;;(@ta 'A') ;;(@uxD-flag 1)]
