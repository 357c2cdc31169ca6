~!  1
%fine