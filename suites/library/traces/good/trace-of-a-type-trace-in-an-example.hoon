=/  result  (mule |.((~(mint ut %noun) %noun (ream '^+(~!(1 b) 2)'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))