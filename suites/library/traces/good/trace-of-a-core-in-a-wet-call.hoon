=/  result  (mule |.((~(mint ut %noun) %noun (ream '(|*(a=@ |.(+(a))) [1 2])'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))