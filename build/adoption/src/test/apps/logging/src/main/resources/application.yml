tendril.logging.channels.payments.level: info
