package files;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URL;
import java.util.Arrays;
import java.util.Random;
import javax.jws.WebParam;
import javax.jws.WebService;
import javax.xml.namespace.QName;
import javax.xml.ws.BindingProvider;
import javax.xml.ws.BindingType;
import javax.xml.ws.Endpoint;
import javax.xml.ws.Service;
import javax.xml.ws.soap.MTOM;
import javax.xml.ws.soap.MTOMFeature;
import javax.xml.ws.soap.SOAPBinding;

/** Serves flip by MTOM in both SOAP versions, and calls it at each "VERSION URL" that it reads. */
public class Mtom {
  @WebService(name = "Files", targetNamespace = "urn:Files")
  @javax.jws.soap.SOAPBinding(style = javax.jws.soap.SOAPBinding.Style.RPC)
  public interface Files {
    byte[] flip(@WebParam(name = "content") byte[] content);
  }

  @MTOM
  @WebService(endpointInterface = "files.Mtom$Files", targetNamespace = "urn:Files", serviceName = "Store")
  public static class Soap11 implements Files {
    public byte[] flip(byte[] content) {
      byte[] flipped = new byte[content.length];
      for (int at = 0; at < content.length; at++) flipped[at] = content[content.length - 1 - at];
      return flipped;
    }
  }

  @MTOM
  @BindingType(SOAPBinding.SOAP12HTTP_BINDING)
  @WebService(endpointInterface = "files.Mtom$Files", targetNamespace = "urn:Files", serviceName = "Store")
  public static class Soap12 extends Soap11 {}

  public static void main(String[] args) throws Exception {
    Endpoint.publish(args[0] + "soap11", new Soap11());
    Endpoint.publish(args[0] + "soap12", new Soap12());
    System.out.println("listening");
    byte[] content = new byte[2_000_000];
    new Random(1).nextBytes(content);
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] words = line.split(" ");
      Service service = Service.create(new URL(args[0] + words[0] + "?wsdl"), new QName("urn:Files", "Store"));
      Files port = service.getPort(Files.class, new MTOMFeature());
      ((BindingProvider) port).getRequestContext().put(BindingProvider.ENDPOINT_ADDRESS_PROPERTY, words[1]);
      try {
        System.out.println(words[0] + " " + Arrays.equals(port.flip(content), new Soap11().flip(content)));
      } catch (RuntimeException failure) {
        System.out.println(words[0] + " " + failure);
      }
    }
  }
}
