"""How work is run: the pool, the cluster, the use of the cache, and progress."""
