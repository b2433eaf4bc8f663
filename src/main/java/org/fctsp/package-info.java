/** The image's entry point. */
package org.fctsp;
