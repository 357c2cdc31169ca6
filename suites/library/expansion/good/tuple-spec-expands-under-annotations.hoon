=/  gen  !,(*hoon ^*([a=@ m ?]))
?>  ?=(%kttr -.gen)
=/  traced=spec  [%dbug [/a [1 2] 3 4] p.gen]
=/  noted=spec  [%gist [%help ~ 'b' ~] %dbug [/c [5 6] 7 8] %over ~[%d] p.gen]
%+  turn  `(list spec)`~[traced noted [%name %e p.gen] [%bcsg [%limb %f] noted] [%bccl noted traced ~]]
|=(=spec [(mug ~(example ax spec)) (mug ~(factory ax spec)) ~(autoname ax spec)])