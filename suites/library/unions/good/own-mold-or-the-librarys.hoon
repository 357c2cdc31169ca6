=>  |%
    +$  own  @ux
    --
`?(own term aura ship)``@`97