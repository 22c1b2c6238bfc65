package sqlite

import "sync"

// cachedSpecs bounds a cache, since a spec may come from a column.
const cachedSpecs = 256

// A cache keeps what load gave for each spec. It keeps no failure: a plugin may be registered later.
type cache[T any] struct {
	load func(spec string) (T, error)

	mu     sync.RWMutex
	bySpec map[string]T
}

func (c *cache[T]) get(spec string) (T, error) {
	c.mu.RLock()
	loaded, ok := c.bySpec[spec]
	c.mu.RUnlock()
	if ok {
		return loaded, nil
	}
	// No lock is held here, so a slow plugin delays only those who asked for it.
	loaded, err := c.load(spec)
	if err != nil {
		return loaded, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bySpec == nil || len(c.bySpec) == cachedSpecs {
		c.bySpec = map[string]T{}
	}
	c.bySpec[spec] = loaded
	return loaded, nil
}
