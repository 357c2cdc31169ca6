;>
[a *b*](http://example.com) ![alt](i.png) ![](j.png)
