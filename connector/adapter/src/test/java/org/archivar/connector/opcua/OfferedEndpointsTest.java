package org.archivar.connector.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.archivar.connector.api.PlcException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.junit.jupiter.api.Test;

class OfferedEndpointsTest {
  private static EndpointDescription offer(MessageSecurityMode mode, SecurityPolicy policy) {
    return new EndpointDescription(
        "opc.tcp://elsewhere",
        null,
        ByteString.NULL_VALUE,
        mode,
        policy.getUri(),
        new UserTokenPolicy[] {
          new UserTokenPolicy("user", UserTokenType.UserName, null, null, null)
        },
        null,
        UByte.MIN);
  }

  private static EndpointDescription choose(
      MessageSecurityMode security, EndpointDescription... offers) throws PlcException {
    return new OfferedEndpoints(List.of(offers))
        .strongest(
            new OpcUaOptions(
                "opc.tcp://127.0.0.1:4840",
                security,
                UserTokenType.UserName,
                "u",
                "p",
                Duration.ZERO,
                Duration.ZERO,
                2,
                Map.of()));
  }

  @Test
  void encryptionWithoutAPolicyIsNoEncryption() {
    assertThatThrownBy(
            () ->
                choose(
                    MessageSecurityMode.SignAndEncrypt,
                    offer(MessageSecurityMode.SignAndEncrypt, SecurityPolicy.None)))
        .hasMessageContaining("no endpoint with this security");
  }

  @Test
  void passwordTravelsInClearTextOnlyWhenThatIsAskedFor() throws PlcException {
    EndpointDescription open = offer(MessageSecurityMode.None, SecurityPolicy.None);
    assertThatThrownBy(() -> choose(null, open)).hasMessageContaining("clear text");
    assertThat(choose(MessageSecurityMode.None, open).getEndpointUrl())
        .isEqualTo("opc.tcp://127.0.0.1:4840");
  }
}
