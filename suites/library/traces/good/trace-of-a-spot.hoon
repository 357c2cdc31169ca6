=/  result  (mule |.((~(mint ut %noun) %noun (ream '!:(b)'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))