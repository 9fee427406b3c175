package dev.tendril.test;

import dev.tendril.library.LibraryApplication;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;

/** The whole app, started once. */
@Retention(RetentionPolicy.RUNTIME)
@SpringBootTest(classes = LibraryApplication.class)
@AutoConfigureMockMvc
@interface InLibrary {}
