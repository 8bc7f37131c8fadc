"""Results as JSON, tables, figures and PDF."""
