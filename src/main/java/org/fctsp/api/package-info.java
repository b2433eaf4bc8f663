/**
 * The Java API. Start at {@link org.fctsp.api.Fctsp}, which makes a request and solves it in process, or at {@link
 * org.fctsp.api.FctspClient}, which sends it to the workers. Either gives a {@link org.fctsp.api.Job}.
 */
@NullMarked
package org.fctsp.api;

import org.jspecify.annotations.NullMarked;
