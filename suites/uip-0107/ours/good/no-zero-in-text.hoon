::  Our choice, where the draft is silent.
[((sane %t) 0x61.0061) ((sane %c) 0x61.0000.0000)]
