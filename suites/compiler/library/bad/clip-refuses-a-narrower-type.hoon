(~(clip ut -:!>(*@tas)) -:!>(%a))
