"""Rotas as managers keep them. Only days and times are taken from a file, and never a name."""

from storefill.importers.rotas.rota import RoleNeededError, Rota, read_rota

__all__ = ["RoleNeededError", "Rota", "read_rota"]
