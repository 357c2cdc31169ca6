[~(sink ut %noun) ~(sink ut [%atom %ud ~]) ~(sink ut [%atom %tas `%a])]
