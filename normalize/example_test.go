package normalize_test

import (
	"fmt"

	"github.com/phonetic/phonetic/normalize"
)

func ExampleClean() {
	opts := normalize.Options{HTML: true, Case: true, Accents: true, Space: true}
	fmt.Println(normalize.Clean("<b>&Eacute;mile</b>   ZOLA ", opts))
	// Output: emile zola
}

func ExampleFoldCaseIn() {
	fmt.Println(normalize.FoldCase("ISPARTA"), normalize.FoldCaseIn("ISPARTA", "tr"))
	// Output: isparta ısparta
}

func ExampleWords() {
	fmt.Println(normalize.Words("XMLHttpRequest"))
	fmt.Println(normalize.Snake("XMLHttpRequest"), normalize.Camel("user profile"), normalize.Slug("Café McCoy!"))
	// Output:
	// [XML Http Request]
	// xml_http_request userProfile cafe-mccoy
}

func ExampleIsPlaceholder() {
	fmt.Println(normalize.IsPlaceholder("N/A"), normalize.IsPlaceholder("Na"))

	missing := normalize.Placeholders(normalize.PlaceholderOptions{Extra: []string{"walk-in"}})
	fmt.Println(missing("Walk-In"), missing("???"))
	// Output:
	// true false
	// true true
}

func ExampleFoldWidth() {
	fmt.Println(normalize.FoldWidth("Ｍｅｙｅｒ ﾔﾏﾀﾞ"))
	// Output: Meyer ヤマダ
}
