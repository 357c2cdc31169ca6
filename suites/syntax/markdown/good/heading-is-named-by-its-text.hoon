;div
  # `az{ AZ@[ 09/: *b* _c_ \{ d
==