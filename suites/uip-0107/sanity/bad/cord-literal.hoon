::  Derived from the draft, which calls for these checks and leaves their details open.
'\ff'
