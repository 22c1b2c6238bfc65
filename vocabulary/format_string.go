package vocabulary

// String returns the name of the format, such as "OBO".
func (f Format) String() string { return string(f) }
