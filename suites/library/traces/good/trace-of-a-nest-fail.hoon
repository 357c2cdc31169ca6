=/  result  (mule |.((~(mint ut %noun) %noun (ream '^-(@ux [1 a=2])'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))