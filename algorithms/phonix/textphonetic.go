package phonix

// appendTextPhonetic pads even a code that is empty because the rules left nothing, as they do of "E".
func appendTextPhonetic(dst, word []byte) []byte {
	if out := appendCode(dst, word); len(out) > len(dst) || len(word) == 0 {
		return out
	}
	return append(dst, "00000000"...)
}
