package names

// String returns the kind as the option "kind" of a spec has it.
func (k Kind) String() string { return string(k) }
