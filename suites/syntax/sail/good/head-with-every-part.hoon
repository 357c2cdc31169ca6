!,  **
;a_B#c.d.e/"f{g}"(h_i "j", k l);