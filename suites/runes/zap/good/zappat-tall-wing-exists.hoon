=/  a  1
!@  a
  %first
%second