package dev.tendril.library;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The app that the kits are tried on. */
@SpringBootApplication
public class LibraryApplication {}
