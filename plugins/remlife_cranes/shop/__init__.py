"""`crane-shop`: like cranes that share repair crews."""
