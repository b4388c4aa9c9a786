import javax.jws.WebService;
import javax.xml.ws.Endpoint;
import javax.xml.ws.Holder;
import shop.*;

/** The shop in JAX-WS, which writes its own WSDL from these classes. */
@WebService(endpointInterface = "shop.Shop", targetNamespace = "urn:shop")
public class Server implements Shop {
  public BuyResponse buy(Buy order, Login login, Holder<Quota> quota) throws SoldOut_Exception {
    if (order.getLine().get(0).getCount() > 3) {
      SoldOut detail = new SoldOut();
      detail.setLeft(3);
      throw new SoldOut_Exception("sold out", detail);
    }
    BuyResponse reply = new BuyResponse();
    reply.setId(order.getId());
    reply.setAt(order.getAt());
    reply.setBuyer(login.getUser());
    reply.setNote(order.getNote());
    for (Line line : order.getLine()) reply.getSku().add(line.getSku());
    quota.value = new Quota();
    quota.value.setLeft(9);
    return reply;
  }

  public static void main(String[] args) {
    Endpoint.publish(args[0], new Server());
    System.out.println("listening");
  }
}
