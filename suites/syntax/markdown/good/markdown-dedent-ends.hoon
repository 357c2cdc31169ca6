:-  ;>
      text
5