package org.fctsp.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortsTest {
    @Test
    void givesEachPortOnceAndNoneThatAnOutgoingConnectionCouldTake() throws IOException {
        List<Integer> ports = new ArrayList<>();
        while (ports.size() < 200) {
            ports.add(Ports.free());
        }
        assertThat(ports).doesNotHaveDuplicates().allMatch(port -> port < 32_768);
    }

    @Test
    void namesAPortThatStaysTaken() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> Ports.requireFree(taken.getLocalPort()))
                    .hasMessageContaining(taken.getLocalPort() + " is not free");
        }
    }
}
