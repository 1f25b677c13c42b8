/** The Jakarta Connectors contracts: life cycle, work, pooling and message inflow. */
@NullMarked
package org.archivar.connector.jca;

import org.jspecify.annotations.NullMarked;
