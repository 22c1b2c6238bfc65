// Empty does nothing. It is the yardstick for the time that the command takes to start.
package main

func main() {}
