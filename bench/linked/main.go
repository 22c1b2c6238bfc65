// Linked does nothing but link the two large libraries of the command. No program with both starts faster.
package main

import (
	_ "github.com/hashicorp/go-plugin"
	_ "github.com/xuri/excelize/v2"
)

func main() {}
