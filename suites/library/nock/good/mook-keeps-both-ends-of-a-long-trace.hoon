=/  t  (mook %2 (turn (gulf 1 1.030) |=(n=@ [%lose (scot %ud n)])))
?>  ?=(%2 -.t)
(turn (swag [511 3] `tang`p.t) |=(a=tank (crip ~(ram re a))))