[(plex:vast (ream '/a/1')) (plex:vast (ream '/a/(b)')) (plex:vast (ream 'a')) (plex:vast (ream '!:(/a)'))]
