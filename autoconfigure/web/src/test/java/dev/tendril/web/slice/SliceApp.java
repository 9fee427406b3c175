package dev.tendril.web.slice;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An app whose beans are found by scanning, which is what a slice filters. */
@SpringBootApplication(proxyBeanMethods = false)
class SliceApp {}
