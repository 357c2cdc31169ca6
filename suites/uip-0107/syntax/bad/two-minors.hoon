::  Derived from the draft: a major part, an optional width letter, an optional minor part.
*@uv-a-b
