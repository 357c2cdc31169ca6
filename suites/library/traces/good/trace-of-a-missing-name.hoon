=/  result  (mule |.((~(mint ut %noun) %noun (ream 'b.^a'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))