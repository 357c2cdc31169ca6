=/  result  (mule |.((~(mint ut %noun) %noun (ream '^+(!:(b) 1)'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))