package database

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
)

const (
	defaultConnectTimeout = 30 * time.Second
	goodbyeTimeout        = 2 * time.Second
)

// textForms fix how the server spells values, so that another server reads them the same. They change no query's meaning.
const textForms = "SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = hex"

// postgresConn is a connection with one transaction.
type postgresConn struct {
	ctx context.Context
	*pgconn.PgConn
}

// parseURL completes url from the PG* variables and the password file. Its errors repeat nothing that may be a password.
func parseURL(url string) (*pgconn.Config, error) {
	const form = "write postgres://USER@HOST:PORT/DATABASE, and give the password in PGPASSWORD or ~/.pgpass; " +
		"within a part, write @ as %40, / as %2F, ? as %3F, # as %23 and % as %25"
	_, rest, _ := strings.Cut(url, "://")
	// Here a piece of the password would be taken for the host or the database, which the server's errors name.
	if at := strings.LastIndexByte(rest, '@'); at >= 0 && strings.ContainsAny(rest[:at], "@/?#") {
		return nil, errors.New("the URL is ambiguous; " + form)
	}
	config, err := pgconn.ParseConfig("postgres://" + rest)
	if err != nil {
		base, settings, _ := strings.Cut(url, "?")
		if Redact(url) == base && !strings.ContainsRune(settings, '%') && cutAtPassword(settings) == settings {
			return nil, err
		}
		return nil, errors.New("the URL or a PG* variable is not valid; " + form)
	}
	config.RuntimeParams["client_encoding"] = "UTF8"
	if config.RuntimeParams["application_name"] == "" {
		config.RuntimeParams["application_name"] = "phonetic"
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = defaultConnectTimeout
	}
	return config, nil
}

// connectPostgres runs begin, which starts the transaction.
func connectPostgres(ctx context.Context, url, begin string) (postgresConn, error) {
	config, err := parseURL(url)
	if err != nil {
		return postgresConn{}, err
	}
	conn, err := pgconn.ConnectConfig(ctx, config)
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		if err = fmt.Errorf("cannot connect: %s", refusal.Message); refusal.Code == "28P01" {
			err = fmt.Errorf("%w; give the password in PGPASSWORD or ~/.pgpass", err)
		}
	}
	if err != nil {
		return postgresConn{}, err
	}
	c := postgresConn{ctx, conn}
	if err := c.exec(begin + "; " + textForms); err != nil {
		c.close()
		return postgresConn{}, err
	}
	return c, nil
}

// close rolls back what has not been committed.
func (c postgresConn) close() {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(c.ctx), goodbyeTimeout)
	defer cancel()
	_ = c.Close(ctx) // The server rolls back however the connection ends.
	select {
	case <-c.CleanupDone(): // An interrupted query has been cancelled on the server.
	case <-ctx.Done():
	}
}

func (c postgresConn) exec(sql string) error { return c.explain(c.Exec(c.ctx, sql).Close()) }

// query returns all rows of a small result. NULL is an empty text.
func (c postgresConn) query(sql string, args ...string) (rows [][]string, err error) {
	values := make([][]byte, len(args))
	for i, arg := range args {
		values[i] = append([]byte{}, arg...)
	}
	result := c.ExecParams(c.ctx, sql, values, nil, nil, nil).Read()
	for _, row := range result.Rows {
		texts := make([]string, len(row))
		for i, value := range row {
			texts[i] = string(value)
		}
		rows = append(rows, texts)
	}
	return rows, c.explain(result.Err)
}

func (c postgresConn) explain(err error) error {
	refusal, refused := errors.AsType[*pgconn.PgError](err)
	switch {
	case err == nil:
		return nil
	case c.ctx.Err() != nil:
		return c.ctx.Err()
	case c.IsClosed():
		// Not wrapped: a broken pipe here must not pass for a reader of standard output that has had enough.
		return errors.New("the connection was lost: " + err.Error())
	case refused && refusal.Detail != "":
		return fmt.Errorf("%s: %s", refusal.Message, refusal.Detail)
	case refused:
		return errors.New(refusal.Message)
	}
	return errors.New(err.Error())
}

// splitName reads TABLE or SCHEMA.TABLE. A part that has a dot of its own is in double quotes.
func splitName(typed string) (schema, name string) {
	unquote := func(part string) string {
		if len(part) > 2 && part[0] == '"' && part[len(part)-1] == '"' {
			return strings.ReplaceAll(part[1:len(part)-1], `""`, `"`)
		}
		return part
	}
	quoted := false
	for i, r := range typed {
		if r == '"' {
			quoted = !quoted
		} else if r == '.' && !quoted {
			return unquote(typed[:i]), unquote(typed[i+1:])
		}
	}
	return "", unquote(typed)
}
