!,  **
,[=a =@ =@ud =b=c =%d =(e f) =_g =,h =i:j =[k l] =?(m n) =o.p =^q]