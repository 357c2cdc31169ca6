(~(clip ut -:!>(%a)) -:!>(*@tas))
