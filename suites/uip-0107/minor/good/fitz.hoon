::  Derived from the draft: B nests in A if their minor parts match exactly.
[(fitz %uv-blob %uv-blob) (fitz %uv %uv-blob) (fitz %$ %uv-blob)]
